<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** Something that does a job's task on demand. */
interface Worker
{
    public function output(): string;

    /** Returns the seconds that doing the task so many times has taken. */
    public function time(int $times): float;
}
