<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="docgrade" tests="4" failures="3" errors="0">
  <testsuite name="tanks" tests="2" failures="1" errors="0">
    <testcase classname="tanks" name="fill_up" file="tanks/fill_up.test"/>
    <testcase classname="tanks" name="select_full" file="tanks/select_full.test">
      <failure message="3 of 4 examples failed">File &quot;tanks/select_full.test&quot;, line 2
Failed example:
    full = select_full([3])
Exception raised:
    Traceback (most recent call last):
      File &quot;tanks.ts&quot;, line 10, in select_full
    TypeError: cannot read property of undefined
At tanks.ts:10:
       9 | export function select_full(tanks) {
    &gt; 10 |   return tanks[1].level;
      11 | }
Written with console.error:
    tanks is [ 3 ]
Failed because of this too: lines 3, 5.</failure>
    </testcase>
  </testsuite>
  <testsuite name="solar" tests="2" failures="2" errors="0">
    <testcase classname="solar" name="write" file="solar/write.test">
      <failure message="2 of 3 examples failed">File &quot;solar/write.test&quot;, line 2
Failed example:
    show()
Expected:
    gA;55.9
    gC;46.0
    &lt;total&gt; &amp; co
Got:
    gA;55.9 
    gC;46
    &lt;total&gt; &amp; co
Diff (- expected, + got):
    line 1:
    - gA;55.9
    + gA;55.9·
             ^
    line 2:
    - gC;46.0
         ^^^^
    + gC;46
         ^^
Hint: JavaScript writes 46.0 as 46. Where text must show the decimal, use
  `formatFloat` from &quot;docgrade/python&quot;.

File &quot;solar/write.test&quot;, line 6
Failed example:
    sums() == {&quot;gB&quot;: [40.9]}
Expected:
    True
Got:
    False
First difference:
    ['gB'][0]: expected 40.9, got 40.8</failure>
    </testcase>
    <testcase classname="solar" name="total" file="solar/total.test">
      <failure message="breaks a rule">Broken rule: total must call sums.</failure>
    </testcase>
  </testsuite>
</testsuites>
