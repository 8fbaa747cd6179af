<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** What is done with a workload's page, over and over. */
enum Task
{
    case Fetch;
    case FetchCached;
    case Compile;
}
