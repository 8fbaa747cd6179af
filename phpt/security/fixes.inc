<?php

require __DIR__ . '/../helpers.inc';

/** A Smarty object of any dialect with its sandbox on, in which every message is an exception. */
function sandbox(int $dialect): object
{
    $smarty = any_smarty($dialect);
    $dialect === 2 ? $smarty->security = true : $smarty->enableSecurity();
    set_error_handler(function (int $level, string $message): bool {
        return !(error_reporting() & $level & ~E_DEPRECATED & ~E_USER_DEPRECATED) || throw new Exception($message);
    });
    return $smarty;
}

/** What a source renders as; null if it is refused. */
function attempt(object $smarty, string $source): ?string
{
    put('templates/' . $name = md5($source) . '.tpl', $source, -60);
    try {
        return $smarty->fetch($name);
    } catch (Exception | ParseError) {
        return null;
    }
}

/** The code that the tests try to smuggle in. */
function intrude(): int
{
    fwrite(STDOUT, "The intruder has run\n");
    return 1;
}
