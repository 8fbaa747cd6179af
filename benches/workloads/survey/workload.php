<?php

/** A form of 12 questions, with `{section}`, `{cycle}` and `{html_options}`. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(data: fn (int $scale): array => [
    'answers' => [1 => 'Never', 'Rarely', 'Now & then', 'Often', 'Always'],
    'questions' => array_map(
        fn (int $number): array => ['text' => "How often do you take line $number?", 'answer' => $number % 6],
        range(1, 12 * $scale),
    ),
]);
