<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** An engine that is ready to work on a workload's page. */
interface Page
{
    public function render(): string;

    /** Does the workload's task a number of times. */
    public function repeat(int $times): void;
}
