;; `refillOneByOne` of xorgens.ts, four words at a time. `npm run wasm` compiles it into xorgens-code.ts.
;; In bytes, the memory holds the 128 words of the state from 0, and the 1,024 that follow them in the sequence
;; from 512. The last 128 of those, from 4096, are the next state. The batch comes after them, from 4608.
(module
  (memory (export "memory") 1 1)
  (func (export "refill") (param $weyl i32)
    (local $at i32) (local $weyls v128) (local $oldest v128) (local $later v128) (local $word v128)
    (local.set $weyls
      (i32x4.add
        (i32x4.splat (local.get $weyl))
        (i32x4.mul (i32x4.splat (i32.const 0x61c88647)) (v128.const i32x4 1 2 3 4))))
    (loop $next
      (local.set $oldest (v128.load (local.get $at)))
      (local.set $later (v128.load offset=132 (local.get $at)))
      (local.set $oldest (v128.xor (local.get $oldest) (i32x4.shl (local.get $oldest) (i32.const 17))))
      (local.set $later (v128.xor (local.get $later) (i32x4.shl (local.get $later) (i32.const 13))))
      (local.set $word
        (v128.xor
          (v128.xor (local.get $oldest) (i32x4.shr_u (local.get $oldest) (i32.const 12)))
          (v128.xor (local.get $later) (i32x4.shr_u (local.get $later) (i32.const 15)))))
      (v128.store offset=512 (local.get $at) (local.get $word))
      (v128.store offset=4608 (local.get $at)
        (i32x4.add (local.get $word) (v128.xor (local.get $weyls) (i32x4.shr_u (local.get $weyls) (i32.const 16)))))
      (local.set $weyls (i32x4.add (local.get $weyls) (i32x4.splat (i32.mul (i32.const 0x61c88647) (i32.const 4)))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (i32.const 4096))))))
