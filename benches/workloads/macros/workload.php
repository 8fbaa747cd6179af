<?php

/** A library of 200 template functions, each of which is called once. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => ['label' => 'Total'],
    generated: fn (int $scale): array => ['page.tpl' => implode(array_map(
        fn (int $number): string => "{function f$number}<td>{\$label} {\$n}</td>{/function}{f$number n=$number}\n",
        range(1, 200 * $scale),
    ))],
    suitsSmarty2: false,
);
