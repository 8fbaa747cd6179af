<?php

/** Renders each case that arrives as a line of JSON: once for each of its lists of values, under the setting given. */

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

function smarty_for(int $dialect, array $case, string $folder): object
{
    $smarty = any_smarty($dialect, [], ['print_text' => 'print_text', 'echo_text' => 'echo_text']);
    if ($dialect === 2) {
        $smarty->register_block('pass_on', 'pass_on');
        [$smarty->left_delimiter, $smarty->right_delimiter] = ['{%', '%}'];
        $smarty->template_dir = $smarty->compile_dir = $folder;
        return $smarty;
    }
    $smarty->registerPlugin('block', 'pass_on', 'pass_on');
    $smarty->setEscapeHtml($case['escape_html']);
    $smarty->setLeftDelimiter('{%');
    $smarty->setRightDelimiter('%}');
    $smarty->setTemplateDir($folder)->setCompileDir($folder)->setCacheDir($folder);
    $smarty->setCaching((int) $case['caching']);
    return $smarty;
}

$dialect = (int) getenv('SMARTY_DIALECT');
for ($number = 0; $line = fgets(STDIN); $number++) {
    $case = json_decode($line, true);
    array_map(fn (string $name) => put("$number/$name", $case['files'][$name], -60), array_keys($case['files']));
    $smarty = smarty_for($dialect, $case, scratch("$number"));
    $pages = [];
    foreach ($case['renders'] as $id => $render) {
        ini_set('smarty_native.escaping', $render['setting']);
        ini_set('smarty_native.escaping_baseline', $render['has_baseline'] ? scratch("$number/baseline") : '');
        ini_set('smarty_native.optimize', (string) (int) $render['optimizes']);
        $_GET = $render['is_sent'] ? $render['values'] : [];
        // A cached page is made on one side of each nocache condition, and served on the other.
        foreach ($case['caching'] ? [false, true] : [true] as $live) {
            $smarty->assign(['v' => $render['values'], 'yes' => true, 'no' => false, 'one' => [1]]);
            $dialect === 2 ? $smarty->assign('live', $live) : $smarty->assign('live', $live, true);
            $pages[$id] = $smarty->fetch('page.tpl', "render$id");
        }
    }
    echo json_encode($pages), "\n";
    array_map('unlink', glob(scratch("$number/*")));
    rmdir(scratch("$number"));
    in_array($dialect, [3, 4]) && $smarty->_clearTemplateCache();
}
