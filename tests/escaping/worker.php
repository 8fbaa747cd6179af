<?php

/** Renders each case that arrives as a line of JSON: with its plain values, and then with its awkward ones. */

require __DIR__ . '/../../phpt/helpers.inc';

function print_text(array $attributes): string
{
    return hex2bin($attributes['hex']);
}

function echo_text(array $attributes): void
{
    echo hex2bin($attributes['hex']);
}

function pass_on(array $attributes, ?string $content): ?string
{
    return $content;
}

$dialect = (int) ini_get('smarty_native.standalone');
for ($number = 0; $line = fgets(STDIN); $number++) {
    $case = json_decode($line, true);
    $smarty = smarty($dialect);
    $smarty->setEscapeHtml(true);
    $smarty->setLeftDelimiter('{%');
    $smarty->setRightDelimiter('%}');
    $smarty->registerPlugin('function', 'print_text', 'print_text');
    $smarty->registerPlugin('function', 'echo_text', 'echo_text');
    $smarty->registerPlugin('block', 'pass_on', 'pass_on');
    $smarty->setTemplateDir(scratch("$number"))->setCompileDir(scratch("$number"))->setCacheDir(scratch("$number"));
    array_map(fn (string $name) => put("$number/$name", $case['files'][$name], -60), array_keys($case['files']));
    $smarty->setCaching((int) $case['caching']);
    $pages = [];
    // A cached page is made on one side of each nocache condition, and served on the other.
    foreach (['plain', 'awkward'] as $values) {
        foreach ([false, true] as $live) {
            $smarty->assign(['v' => $case[$values], 'yes' => true, 'no' => false])->assign('live', $live, true);
            $pages[$values] = $smarty->fetch('page.tpl', $values);
        }
    }
    echo json_encode(array_values($pages)), "\n";
    array_map('unlink', glob(scratch("$number/*")));
    rmdir(scratch("$number"));
    $dialect === 4 && $smarty->_clearTemplateCache();
}
