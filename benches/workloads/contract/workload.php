<?php

/** One long template: 200 clauses, each with text, a condition and modifiers. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => ['tenant' => ['name' => 'Bell & Sons', 'months' => 18], 'town' => 'Riverside'],
    generated: fn (int $scale): array => ['page.tpl' => implode(array_map(
        fn (int $number): string => <<<TEMPLATE
            <h2>Clause $number</h2>
            <p>{\$tenant.name|escape} shall keep part $number of the premises in {\$town|upper} in good repair
            {if \$tenant.months > $number % 24}for the whole term{else}for {\$tenant.months} months{/if}.</p>

            TEMPLATE,
        range(1, 200 * $scale),
    ))],
);
