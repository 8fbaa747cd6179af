<?php

/** One line of a text message: the fixed cost of a render. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => ['parcel' => ['code' => 'PK-20417', 'locker' => 12], 'days' => 3],
    scales: false,
);
