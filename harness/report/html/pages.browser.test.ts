import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { COURSE, gradeByCommand, PARTLY, RIGHT } from '../../cli/grade.test-support.ts';
import { writeFiles } from '../../dev/docgrade.test-support.ts';
import { zip } from '../../lms/zips.test-support.ts';

const MARKUP = '</pre></noscript></script><img src=x onerror=alert(1)><script>alert(2)</script>';
const MARKUP_NAME = '"><img src=x onerror=alert(3)>';
const STUDENTS = [
  ['Ada', 'sums.ts', RIGHT],
  ['Biel', 'sums.ts', PARTLY],
  ['Carla', 'sums.ts', PARTLY.replace('s.length', '3')],
  ['Núria', 'Sums.ts', RIGHT],
  ['Oriol', 'sums.rar', 'Rar!'],
  [
    MARKUP_NAME,
    `${MARKUP_NAME}/sums.ts`,
    `export const twice = (n) => '${MARKUP}${'x'.repeat(300)}';\nexport function size(s) { throw new Error('${MARKUP}'); }`,
  ],
];
const GRADEBOOK = 'small/marks/index.html';
const REGRADED = 'again/marks/index.html';
const PAGES = [GRADEBOOK, REGRADED, `${GRADEBOOK}#student-0`, 'feedback.html'];

let browser: Browser;
const folder = mkdtempSync(join(tmpdir(), 'docgrade-'));

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findBrowser() });
  const { pages } = gradeClass('small', STUDENTS);
  writeFiles(folder, { 'feedback.html': Object.values(pages)[0] });

  const header = 'Identifier,Grade,Maximum Grade,Last modified (grade)\n';
  const worksheet = header + STUDENTS.map((_, id) => `Participant ${id},${id === 5 ? 80 : ''},100,-\n`).join('');
  writeFiles(folder, { 'again/w.csv': worksheet, 'again/o.csv': 'id,exercise,mark\n2,size,5\n' });
  gradeClass('again', STUDENTS, '--no-types');
  const corrected = STUDENTS.with(1, ['Biel', 'sums.ts', RIGHT]);
  gradeClass('again', corrected, '--no-types', '--worksheet', 'w.csv', '--overrides', 'o.csv', '--similarity');
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((place) => names.map((name) => join(place, name)));
  const found = process.env.DOCGRADE_BROWSER ?? onPath.find(existsSync);
  if (!found) throw new Error('No Chromium on PATH. Install it, or set DOCGRADE_BROWSER to the path of Chrome.');
  return found;
}

function gradeClass(name, students, ...args) {
  const files = students.map(([who, file, text], id) => [`${who}_${id}_assignsubmission_file/${file}`, text]);
  writeFiles(join(folder, name), { ...COURSE, 'class.zip': zip(Object.fromEntries(files)) });
  return gradeByCommand(join(folder, name), 'class.zip', ...args);
}

/** Opens a page from disk. The test fails if the page reports an error, opens a dialog or asks for any other file. */
async function open(address, options = {}) {
  const page = await browser.newPage(options);
  const url = `${pathToFileURL(folder)}/${address}`;
  const trouble = [];
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => url.startsWith(request.url()) || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const names = (page) => page.locator('#roll tbody a:visible').allInnerTexts();
const focused = (page) => page.evaluate(() => document.activeElement.textContent);

async function tabTo(page, text) {
  for (let presses = 0; (await focused(page)) !== text; presses++) {
    if (presses === 30) throw new Error(`Tab does not reach "${text}"`);
    await page.keyboard.press('Tab');
  }
}

describe('the gradebook', () => {
  test('shows the class at a glance, with those who need a look on top', async () => {
    const page = await open(GRADEBOOK);
    expect(await names(page)).toEqual(['Oriol', 'Núria', MARKUP_NAME, 'Ada', 'Biel', 'Carla']);
    expect(await page.getByRole('img').getAttribute('aria-label')).toMatch(
      /0 to 1: 2 students.*2 to 3: 1 student.*9 to 10: 2 students/,
    );
    expect(await page.locator('.rates').innerText()).toMatch(/size\s+60%\s+3 of 5\s+twice\s+40%\s+2 of 5/);
    expect(await page.locator('#exercise-1 .answer').first().innerText()).toMatch(
      /twice\(5\)\s+10\s+2 students got\s+7\s+Biel, Carla/,
    );
  });

  test('after a regrade, lists the changed marks and the kept grades, and shows what was computed', async () => {
    const page = await open(REGRADED);
    expect(await page.getByRole('region', { name: 'Changed marks' }).innerText()).toMatch(
      /Biel 1\s+2.50 → 10.00\s+sums\/twice: failed → passed\s+Carla 2\s+0.00 → 1.25\s+sums\/size: failed → 50%/,
    );
    const kept = page.getByRole('region', { name: 'Kept grades' });
    expect(await kept.innerText()).toMatch(/8.00\s+Kept the grade 80. docgrade would give 0 out of 100/);
    expect(await page.locator('#roll tr', { hasText: 'Carla' }).innerText()).toMatch(/computed: 0.00 1.25\s+50%\*/);
    await kept.getByRole('link').click();
    await page.getByText('80 / 100 on the platform').waitFor();
  });

  test('sorts, searches and opens a student by keyboard alone', async () => {
    const page = await open(GRADEBOOK);
    await tabTo(page, 'Skip to the wrong answers');
    await page.keyboard.press('Tab');
    await page.keyboard.type('nuria');
    expect(await names(page)).toEqual(['Núria']);
    expect(await page.getByRole('status').innerText()).toBe('1 of 6');
    for (const _ of 'nuria') await page.keyboard.press('Backspace');

    await tabTo(page, 'Mark');
    await page.keyboard.press('Enter');
    expect(await names(page)).toEqual(['Oriol', MARKUP_NAME, 'Carla', 'Biel', 'Núria', 'Ada']);
    await page.keyboard.press('Space');
    expect(await names(page)).toEqual(['Núria', 'Ada', 'Biel', MARKUP_NAME, 'Carla', 'Oriol']);

    await tabTo(page, 'Carla');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'Carla' }).waitFor();
    expect(await names(page)).toEqual([]);
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('← All students');
    await page.keyboard.press('Enter');
    await page.locator('#roll').waitFor();
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('Carla');
  });

  test('goes from student to student in the order of the table', async () => {
    const page = await open(GRADEBOOK);
    await page.getByRole('link', { name: 'Oriol' }).click();
    await page.getByRole('heading', { name: 'Oriol' }).waitFor();
    expect(await page.getByRole('link', { name: 'Previous' }).count()).toBe(0);
    await page.getByRole('link', { name: 'Next' }).click();
    await page.getByRole('heading', { name: 'Núria' }).waitFor();
    const keywords = await page.evaluate(() =>
      [...CSS.highlights.get('keyword')].map((at) => at.startContainer.data.slice(at.startOffset, at.endOffset)),
    );
    expect(keywords).toEqual(['export', 'const', 'export', 'const']);
  });

  test.each([true, false])('shows hidden failures beside the code (scripts: %s)', async (javaScriptEnabled) => {
    const page = await open(`${GRADEBOOK}#student-3`, { javaScriptEnabled });
    const [failure, code] = ['.failure', '.source'].map((part) => page.locator(`${part}:visible`).first());
    expect(await failure.innerText()).toMatch(/hidden\/size\.test, line 4.*Got:\s+\(3, 'CANARY want'\)/s);
    expect(await code.innerText()).toContain('(s: string) => 3;');
    const [left, right] = [await failure.boundingBox(), await code.boundingBox()];
    expect(left.x + left.width).toBeLessThan(right.x);
  });

  test('with 1,000 students, lays out only what is asked for, and prints them all', async () => {
    gradeClass(
      'large',
      Array.from({ length: 1000 }, (_, id) => [`Student ${id}`, 'sums.ts', id === 999 ? PARTLY : RIGHT]),
      '--no-types',
    );
    const page = await open('large/marks/index.html');
    const shown = (await names(page)).length;
    expect(shown).toBeLessThan(1000);
    expect(await page.locator('.source').count()).toBe(0);
    await page.emulateMedia({ media: 'print' });
    expect(await names(page)).toHaveLength(1000);
    await page.emulateMedia({ media: 'screen' });

    await page.getByRole('searchbox').fill('999');
    expect(await names(page)).toEqual(['Student 999']);
    await page.getByRole('searchbox').clear();
    await page.locator('thead').getByText('Mark').click();
    expect((await names(page))[0]).toBe('Student 999');
    await page.getByText(`Show the other ${1000 - shown}`).click();
    expect(await names(page)).toHaveLength(1000);
  });
});

describe.each(PAGES)('%s', (address) => {
  test("keeps a student's text as text, even without the page's security policy", async () => {
    const page = await open(address, { bypassCSP: true });
    const text = await page.locator('main').innerText();
    expect(text).toContain(MARKUP);
    expect(text).toContain(MARKUP_NAME);
    expect(await page.locator('img, main script').count()).toBe(0);
  });

  test('fits a phone', async () => {
    const page = await open(address, { viewport: { width: 320, height: 640 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test.each([
    ['light', 'screen', true],
    ['dark', 'screen', false],
    ['dark', 'print', true],
  ])('is legible in %s mode, on %s', async (colorScheme, media, isLight) => {
    const page = await open(address, { colorScheme });
    await page.emulateMedia({ media });
    const { background, leastContrast } = await page.evaluate(measureColours);
    expect(background > 0.5).toBe(isLight);
    expect(leastContrast).toBeGreaterThanOrEqual(4.5);
  });

  test('has nothing cut off in print', async () => {
    const page = await open(address, { viewport: { width: 720, height: 200 } });
    await page.emulateMedia({ media: 'print' });
    const cutOff = await page.$$eval('html, .scroll, .rates', (boxes) =>
      boxes
        .filter(
          (box) => box.scrollWidth > box.clientWidth || (box.className && box.scrollHeight > box.clientHeight + 1),
        )
        .map((box) => box.className),
    );
    expect(cutOff).toEqual([]);
  });
});

/** Runs in the page. Luminance and contrast are as WCAG defines them. */
function measureColours() {
  const luminance = (colour) => {
    const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = colour.match(/[\d.]+/g).map((value) => linear(value / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const behind = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return backgroundColor === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : luminance(backgroundColor);
  };
  const contrasts = [...document.querySelectorAll('main *')]
    .filter((element) => element.checkVisibility() && element.textContent.trim())
    .map((element) => (luminance(getComputedStyle(element).color) + 0.05) / (behind(element) + 0.05))
    .map((ratio) => Math.max(ratio, 1 / ratio));
  return { background: behind(document.body), leastContrast: Math.min(...contrasts) };
}
