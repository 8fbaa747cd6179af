<?php

/** A list whose rows use a compiler plugin. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => ['files' => array_map(fn (int $it): string => "$it.pdf", range(1, 20 * $scale))],
    generated: fn (int $scale): array => ['page.tpl' => '{foreach from=$files item=f}<li>{$f} {stamp}{/foreach}'],
    compilerTags: ['stamp' => "echo gmdate('Y-m-d', 86400);"],
);
