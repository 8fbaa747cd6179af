<?php

/** For tests of a fast path, which show that it is taken, and that the instructions alone give the same. */

require __DIR__ . '/../helpers.inc';

/**
 * Prints what a render gives with the fast paths, and how much of some kinds of work it has done.
 *
 * @param callable(): string $render Runs several times, so that whatever can be loaded has been.
 */
function show_work(string $title, callable $render, string ...$kinds): void
{
    $outputs = $counts = [];
    foreach (['0', '1', '1'] as $optimize) {
        ini_set('smarty_native.optimize', $optimize);
        $before = smarty_native_status()['work'];
        $outputs[$optimize] = $render();
        $after = smarty_native_status()['work'];
        $counts[$optimize] = array_map(fn (string $kind) => $after[$kind] - $before[$kind], $kinds);
    }
    $work = array_map(fn ($kind, $without, $with) => "$kind $without > $with", $kinds, $counts[0], $counts[1]);
    $output = $outputs[0] === $outputs[1] ? $outputs[1] : "$outputs[1], BUT WITHOUT FAST PATHS $outputs[0]";
    echo "$title: $output (", implode(', ', $work), ")\n";
}
