<?php

/** A dashboard that includes 30 different templates. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => ['reading' => ['value' => 21, 'unit' => '°C']],
    generated: function (int $scale): array {
        $templates = ['page.tpl' => ''];
        foreach (range(1, 30 * $scale) as $number) {
            $templates['page.tpl'] .= "{include file='gauge$number.tpl'}\n";
            $templates["gauge$number.tpl"] = "<p>Sensor $number: {\$reading.value + $number} {\$reading.unit}</p>\n";
        }
        return $templates;
    },
);
