<?php

/** A timetable of 150 departures that is mostly calls to plugins written in PHP. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(
    data: fn (int $scale): array => [
        'departures' => array_map(
            fn (int $trip): array => ['trip' => $trip, 'minute' => 300 + $trip * 7 % 1100, 'platform' => $trip % 9 + 1],
            range(1, 150 * $scale),
        ),
    ],
    modifiers: ['clock' => fn (int $minute): string => sprintf('%02d:%02d', intdiv($minute, 60), $minute % 60)],
    tags: ['route' => fn (array $attributes): string => "/$attributes[to]/$attributes[id]"],
    blockTags: ['translate' => fn (string $text): string => ['Platform' => 'Gleis', 'Stops' => 'Halte'][$text]],
);
