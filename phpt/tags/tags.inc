<?php

require __DIR__ . '/../helpers.inc';
require __DIR__ . '/serve.inc';

/** Prints what each template gives, after the messages that it raises. */
function render(object $smarty, string ...$templates): void
{
    set_error_handler(function (int $level, string $message): bool {
        if (error_reporting() & $level) {
            echo 'Raised: ', str_replace(scratch(), '', $message), "\n";
        }
        return true;
    });
    foreach ($templates as $template) {
        show(fn () => rtrim($smarty->fetch("eval:$template")));
    }
    restore_error_handler();
}
