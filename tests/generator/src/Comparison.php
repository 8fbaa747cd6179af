<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Runs samples on a reference and on the extension, and shrinks those on which they differ. */
final class Comparison
{
    /** Shrinking takes far longer than comparing, so only the first of each kind of difference get it. */
    private const SHRUNK_PER_KIND = 4;
    private const MOST_SHRINKING_STEPS = 2000;

    private Worker $reference;
    private Worker $native;

    public function __construct(Engine $reference, Engine $native)
    {
        $this->reference = new Worker($reference);
        $this->native = new Worker($native);
    }

    /** Returns whether every sample passed. */
    public function run(int $firstSeed, int $count): bool
    {
        $report = new Report();
        for ($seed = $firstSeed; $seed < $firstSeed + $count; $seed++) {
            $trial = $this->try($this->sample($seed));
            $kind = $trial->difference();
            $report->count($trial);
            $report->countPlanted($trial->withFault(new Dice($seed)));
            if ($kind !== null && $report->occurrences($kind) <= self::SHRUNK_PER_KIND) {
                $report->addExample($seed, $this->shrink($trial));
            }
        }
        echo $report;
        return $report->failed() === 0 && $report->catchesFaults() && $report->tookFastPaths();
    }

    /** Returns whether the sample passed. */
    public function show(int $seed): bool
    {
        $trial = $this->try($this->sample($seed));
        echo $trial;
        if ($trial->difference() !== null) {
            echo "\nShrunk:\n", $this->shrink($trial);
        }
        return $trial->difference() === null;
    }

    private function sample(int $seed): Sample
    {
        return (new Samples(new Dice($seed), new Forms($this->reference->version)))->sample();
    }

    private function try(Sample $sample): Trial
    {
        $this->reference->send($sample);
        $this->native->send($sample);
        $onUpstream = $this->reference->engine->isNative ? null : $this->onUpstream(...);
        return new Trial($sample, $this->reference->outcome(), $this->native->outcome(), $onUpstream);
    }

    private function onUpstream(Sample $sample): Outcome
    {
        $this->reference->send($sample);
        return $this->reference->outcome();
    }

    /** Takes each smaller sample that still shows the same kind of difference, until none does. */
    private function shrink(Trial $trial): Trial
    {
        // The variants before the last one that helped have been tried on nearly the same sample.
        for ($steps = $tried = 0; $steps < self::MOST_SHRINKING_STEPS;) {
            $position = 0;
            foreach ($trial->sample->smaller() as $sample) {
                if ($position++ < $tried) {
                    continue;
                }
                $steps++;
                $smaller = $this->try($sample);
                if ($smaller->difference() === $trial->difference()) {
                    [$trial, $tried] = [$smaller, $position - 1];
                    continue 2;
                }
            }
            if ($tried === 0) {
                break;
            }
            $tried = 0;
        }
        return $trial;
    }
}
