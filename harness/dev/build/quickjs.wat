;; What the build puts into the published QuickJS. quickjs.ts fills in the names in capitals.
(module
  (memory 0)

  ;; The three allocator functions, counting each block's true size. The published build counts 8 bytes a block,
  ;; so its cycle collector hardly runs when the garbage is large arrays or strings.
  ;;
  ;; `$state` is QuickJS's JSMallocState, with the number of blocks at 0 and their size at 4. The runtime's threshold
  ;; lies at 92. When QuickJS makes an object and finds the size above it, it collects, and sets it to 1.5 times what
  ;; is left. The C library keeps a block's size in the word before it, with three flags in the low bits.
  (func $js_def_malloc (param $state i32) (param $size i32) (result i32)
    (local $block i32)
    (local.set $block (call MALLOC (local.get $size)))
    (if (i32.eqz (local.get $block)) (then (return (i32.const 0))))
    ;; What lies below the first block, the stack above all, counts as used.
    (if (i32.eqz (i32.load (local.get $state))) (then (i32.store offset=4 (local.get $state) (local.get $block))))
    (i32.store (local.get $state) (i32.add (i32.load (local.get $state)) (i32.const 1)))
    (i32.store offset=4 (local.get $state) (i32.add (i32.load offset=4 (local.get $state)) SIZE_OF_BLOCK))
    ;; The threshold may lie past the end of memory. So collect also once garbage could fill half of the room that the
    ;; last collection left, and at least a sixteenth of all memory.
    (if (i32.gt_u (i32.load offset=4 (local.get $state)) (i32.shl (memory.size) (i32.const 15)))
      (then
        (local.set $size (i32.div_u (i32.load offset=92 (local.get $state)) (i32.const 3)))
        (if (i32.and
              (i32.gt_u (i32.load offset=4 (local.get $state))
                (i32.add (local.get $size) (i32.shl (memory.size) (i32.const 15))))
              (i32.gt_u (i32.load offset=4 (local.get $state))
                (i32.add (i32.shl (local.get $size) (i32.const 1)) (i32.shl (memory.size) (i32.const 12)))))
          (then (i32.store offset=92 (local.get $state) (i32.const 0))))))
    (local.get $block))

  (func $js_def_free (param $state i32) (param $block i32)
    (if (i32.eqz (local.get $block)) (then (return)))
    (i32.store (local.get $state) (i32.sub (i32.load (local.get $state)) (i32.const 1)))
    (i32.store offset=4 (local.get $state) (i32.sub (i32.load offset=4 (local.get $state)) SIZE_OF_BLOCK))
    (call FREE (local.get $block)))

  (func $js_def_realloc (param $state i32) (param $block i32) (param $size i32) (result i32)
    (local $others i32)
    (if (i32.eqz (local.get $size))
      (then (call JS_DEF_FREE (local.get $state) (local.get $block)) (return (i32.const 0))))
    (if (i32.eqz (local.get $block)) (then (return (call JS_DEF_MALLOC (local.get $state) (local.get $size)))))
    (local.set $others (i32.sub (i32.load offset=4 (local.get $state)) SIZE_OF_BLOCK))
    (local.set $block (call REALLOC (local.get $block) (local.get $size)))
    (if (local.get $block) (then (i32.store offset=4 (local.get $state) (i32.add (local.get $others) SIZE_OF_BLOCK))))
    (local.get $block))

  ;; Not a function, but the code that follows each jump in JS_CallInternal, where the published build calls
  ;; js_poll_interrupts. This makes that call only when it is due, which is faster, and first saves the place in the
  ;; bytecode, without which a stack trace shows the last call made and not the loop. A trace looks one byte back.
  (func $after_jump (result i32)
    (if (result i32) (i32.gt_s (i32.load offset=232 (local.get CONTEXT)) (i32.const 1))
      (then
        (i32.store offset=232 (local.get CONTEXT) (i32.sub (i32.load offset=232 (local.get CONTEXT)) (i32.const 1)))
        (i32.const 0))
      (else
        (i32.store offset=28 (local.get FRAME) (i32.add (local.get PC) (i32.const 1)))
        (call JS_POLL_INTERRUPTS (local.get CONTEXT))))))
