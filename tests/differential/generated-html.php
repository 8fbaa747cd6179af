<?php

/** Pages of tags, comments and white space in any order, well-formed or not. They are the same in each run. */

$pieces = [
    ' ', '  ', "\n", "\r\n", "\t", "\r", 'text', 'é', '=', '"', "'", '>', '<', '/>', '<p', '<p>', '</p>', '<br />',
    'a="b"', "c='d  e'", 'f = "g"', '<pre>', '</pre>', '<PRE class="x">', '<script>', '</script>', '<textarea>',
    '</textarea>', '<!--', '-->', '<!-- note -->', '<!--[if IE]>', '<![endif]-->', '<!-- ko if: x -->', '<!-- /ko -->',
];
$random = new Random\Randomizer(new Random\Engine\Mt19937(1));
$piece = fn (): string => $pieces[$random->getInt(0, count($pieces) - 1)];
$page = fn (): string => implode(array_map($piece, range(0, $random->getInt(0, 24))));

return array_map($page, range(1, (int) getenv('GENERATED_PAGES') ?: 3000));
