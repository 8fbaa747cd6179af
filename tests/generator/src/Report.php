<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** The tally of a run, with its differences grouped by kind. */
final class Report
{
    private int $total = 0;
    private int $rendered = 0;
    private int $missed = 0;
    /** @var array<string, int> */
    private array $listed = [];
    /** @var array<string, int> */
    private array $occurrences = [];
    /** @var array<string, array<string, string>> by kind, and then by the tags and operators in them */
    private array $examples = [];
    /** @var array<string, array{int, int}> What the extension has done without its fast paths, and with them. */
    private array $work = [];

    /** @param array<string, mixed> $rows */
    public static function table(array $rows): string
    {
        $flags = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_PRESERVE_ZERO_FRACTION;
        $table = '';
        foreach ($rows as $label => $value) {
            $table .= sprintf("  %-12s %s\n", $label, json_encode($value, $flags | JSON_INVALID_UTF8_SUBSTITUTE));
        }
        return $table;
    }

    public function count(Trial $trial): void
    {
        $this->total++;
        $this->rendered += (int) ($trial->reference->failure === null);
        foreach (array_intersect_key($trial->reference->work, $trial->native->work) as $kind => $count) {
            [$without, $with] = $this->work[$kind] ?? [0, 0];
            $this->work[$kind] = [$without + $count, $with + $trial->native->work[$kind]];
        }
        if ($listed = $trial->listedDifference()) {
            $this->listed[$listed->value] = ($this->listed[$listed->value] ?? 0) + 1;
        }
        $kind = $trial->difference();
        if ($kind !== null) {
            $this->occurrences[$kind] = $this->occurrences($kind) + 1;
        }
    }

    /** @param Trial $trial One whose outcome has been made wrong on purpose. */
    public function countPlanted(Trial $trial): void
    {
        $this->missed += (int) ($trial->difference() === null);
    }

    /**
     * Whether the listed differences excuse under 1% of the planted faults, which a short run cannot tell, and whether
     * most samples render at all. Two engines that fail alike prove little.
     */
    public function catchesFaults(): bool
    {
        return ($this->total < 1000 || $this->missed * 100 < $this->total)
            && ($this->total < 100 || $this->rendered * 2 > $this->total);
    }

    /** Whether the extension's two modes, if those were compared, have really done their work in different ways. */
    public function tookFastPaths(): bool
    {
        $isChanged = static fn (array $counts) => $counts === [0, 0] || $counts[0] !== $counts[1];
        return $this->total < 100 || count(array_filter($this->work, $isChanged)) === count($this->work);
    }

    public function occurrences(string $kind): int
    {
        return $this->occurrences[$kind] ?? 0;
    }

    public function failed(): int
    {
        return array_sum($this->occurrences);
    }

    public function addExample(int $seed, Trial $shrunk): void
    {
        $shape = preg_replace('/\$\w+|\d+|\'[^\']*\'|\s+/', '', implode('', $shrunk->sample->files));
        $this->examples[$shrunk->difference()][$shape] ??= "  seed $seed\n$shrunk\n";
    }

    public function __toString(): string
    {
        arsort($this->occurrences);
        $text = '';
        foreach ($this->occurrences as $kind => $count) {
            $text .= "$count × $kind\n\n" . implode('', $this->examples[$kind]);
        }
        foreach ($this->listed as $reason => $count) {
            $text .= "$count × listed: $reason\n";
        }
        foreach ($this->work as $kind => [$without, $with]) {
            $text .= "$kind: $without without the fast paths, $with with them\n";
        }
        $text .= $this->tookFastPaths() ? '' : "A fast path was never taken.\n";
        $text .= "The reference rendered $this->rendered of $this->total. ";
        $text .= "Of as many planted faults, $this->missed were excused";
        $text .= ($this->catchesFaults() ? ".\n" : ": too many, or too few were rendered.\n");
        return $text . sprintf("%d passed, %d failed\n", $this->total - $this->failed(), $this->failed());
    }
}
