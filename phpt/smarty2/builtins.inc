<?php

require_once __DIR__ . '/../helpers.inc';

/** Prints each line of `$sources`, and under it the warnings and output that it gives as a template. */
function render_lines(object $smarty, string $sources): void
{
    set_error_handler(static function (int $level, string $message, string $file): bool {
        // Upstream's own code is deprecated in places.
        $isNoise = preg_match('/strftime|dynamic property|Passing E_USER_ERROR/', $message)
            || str_contains($file, 'Smarty_Compiler')
            || (str_starts_with($message, 'preg_match_all()') && str_ends_with($file, '/core.php'));
        if (error_reporting() & $level && !$isNoise) {
            echo '[', $level, ': ', worded(str_replace(scratch(), '', $message)), ']';
        }
        return true;
    });
    $smarty->error_reporting = E_ALL;
    foreach (explode("\n", $sources) as $source) {
        put('templates/' . md5($source), $source);
        echo $source, "\n  ";
        show(fn () => strtr($smarty->fetch(md5($source)), ["\n" => '\n', "\r" => '\r']) . '.');
    }
    restore_error_handler();
}
