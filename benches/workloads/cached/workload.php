<?php

/** The forum thread, from the file cache. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(data: Workload::named('forum')->data, templatesOf: 'forum', task: Task::FetchCached);
