<?php

require __DIR__ . '/../helpers.inc';

/** Prints the length of a page, or the limit that it has met. The exception must name the template. */
function show_limit(object $smarty, string $name): void
{
    try {
        echo $name, ': ', strlen($smarty->fetch($name)), "\n";
    } catch (Exception $error) {
        $named = str_contains($error->getMessage(), $name) ? '' : 'unnamed ';
        echo $named, preg_match('/\(([^()]+)\)$/', $error->getMessage(), $limit) ? $limit[1] : $error, "\n";
    }
}
