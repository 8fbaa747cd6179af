<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** Checks that engines do the same work. */
final class Outputs
{
    /** @var array<string, array{string, Engine}> The first output of each group, and whose it was. */
    private array $first = [];

    /**
     * The extension must give the bytes of the copy that it stands in for. Where Twig takes part, all engines
     * must also agree apart from white space: each swallows different newlines after tags.
     */
    public function check(Job $job, string $output): void
    {
        $page = "$job->workload at size $job->scale";
        $groups = ["$page on {$job->engine->entry}" => $output];
        if (Workload::named($job->workload)->hasTwigVersion()) {
            $groups[$page] = preg_replace('/\s+/', '', $output);
        }
        foreach ($groups as $group => $text) {
            [$expected, $engine] = $this->first[$group] ??= [$text, $job->engine];
            if ($text !== $expected || $text === '') {
                $from = max(0, strspn($text ^ $expected, "\0") - 30);
                throw new RuntimeException(implode("\n", [
                    "The outputs of $page differ or are empty",
                    "  {$engine->describe()}: " . substr($expected, $from, 80),
                    "  {$job->engine->describe()}: " . substr($text, $from, 80),
                ]));
            }
        }
    }
}
