<?php

/** A page with 300 assigned variables, which 20 includes each inherit and add to. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(data: function (int $scale): array {
    $numbers = range(1, 300 * $scale);
    return array_combine(preg_filter('/^/', 'setting', $numbers), preg_filter('/^/', 'value ', $numbers));
});
