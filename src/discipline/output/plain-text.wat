;; Copies output that needs no processing but a carriage return before each newline, and keeps the column.
;; It looks at 16 bytes at a time, which JavaScript cannot. plain-text.ts lays out the memory.
(module
  (memory (export "memory") 4)
  (global $tail (export "tail") (mut i32) (i32.const 0))
  (global $column (export "column") (mut i32) (i32.const 0))
  (global $newlines (export "newlines") (mut i32) (i32.const 0))

  ;; The table of widths is at address 0, where 2 marks a byte that needs processing. Gives the position reached.
  (func (export "copy") (param $at i32) (param $end i32) (param $tail i32) (param $column i32) (param $pairs i32) (result i32)
    (local $bytes v128) (local $count i32) (local $byte i32) (local $width i32) (local $newlines i32)
    (block $done
      (loop $next
        (if (i32.lt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))
          (then
            (v128.store (local.get $tail) (local.tee $bytes (v128.load (local.get $at))))
            ;; Adding 1 makes all but space to tilde less than 33, as signed bytes.
            (local.set $count (i32.ctz (i32.or (i32.const 0x10000) (i8x16.bitmask
              (i8x16.lt_s (i8x16.add (local.get $bytes) (i8x16.splat (i32.const 1))) (i8x16.splat (i32.const 33)))))))
            (if (i32.eq (local.get $count) (i32.const 16))
              (then
                (local.set $at (i32.add (local.get $at) (i32.const 16)))
                (local.set $tail (i32.add (local.get $tail) (i32.const 16)))
                (local.set $column (i32.add (local.get $column) (i32.const 16)))
                (br $next)))
            (local.set $at (i32.add (local.get $at) (local.get $count)))
            (local.set $tail (i32.add (local.get $tail) (local.get $count)))
            (local.set $column (i32.add (local.get $column) (local.get $count)))))
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $width (i32.load8_u (local.tee $byte (i32.load8_u (local.get $at)))))
        (if (i32.ne (local.get $width) (i32.const 2))
          (then (local.set $column (i32.add (local.get $column) (local.get $width))))
          (else
            (br_if $done (i32.eqz (i32.and (local.get $pairs) (i32.eq (local.get $byte) (i32.const 10)))))
            (i32.store8 (local.get $tail) (i32.const 13))
            (local.set $tail (i32.add (local.get $tail) (i32.const 1)))
            (local.set $column (i32.const 0))
            (local.set $newlines (i32.const 1))))
        (i32.store8 (local.get $tail) (local.get $byte))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (local.set $tail (i32.add (local.get $tail) (i32.const 1)))
        (br $next)))
    (global.set $tail (local.get $tail))
    (global.set $column (local.get $column))
    (global.set $newlines (local.get $newlines))
    (local.get $at)))
