<?php

/** Prepended to every request. Notes whether OPcache was on, and which parts of upstream's engine took part. */

declare(strict_types=1);

register_shutdown_function(function (): void {
    $engineFiles = preg_grep('~/smarty(/libs|4)/(sys)?plugins/~', get_included_files());
    // Upstream compiles each template to a function of this name.
    $compiledTemplates = preg_grep('/^content_[0-9a-f_]+$/', get_defined_functions()['user']);
    file_put_contents($_SERVER['PROBE_FILE'], json_encode([
        'opcache' => opcache_is_script_cached($_SERVER['SCRIPT_FILENAME']),
        'engine' => [...array_map(basename(...), $engineFiles), ...$compiledTemplates],
    ]));
});
