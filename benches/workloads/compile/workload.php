<?php

/** Compiling the long template, and writing its compiled file. */

declare(strict_types=1);

namespace SmartyNative\Benches;

$contract = Workload::named('contract');

return new Workload(data: $contract->data, generated: $contract->generated, task: Task::Compile);
