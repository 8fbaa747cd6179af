<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** Does the task again and again with one Smarty object. */
final class WarmWorker implements Worker
{
    private readonly Process $process;

    public function __construct(Job $job)
    {
        $this->process = new Process('time', $job);
    }

    public function output(): string
    {
        return $this->process->ask(0);
    }

    public function time(int $times): float
    {
        return $this->process->ask($times);
    }
}
