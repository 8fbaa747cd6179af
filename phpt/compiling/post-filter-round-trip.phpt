--TEST--
Templates give the same pages when a post-filter turns each of their variables into PHP
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$cases = __DIR__ . '/../../tests/differential/cases' . ($dialect === 2 ? '/smarty2' : '');

function respell($code)
{
    return str_replace(["tpl_vars['", "getValue('"], ["tpl_vars['' . '", "getValue('' . '"], $code);
}

function page(string $case, bool $isFiltered, int $caching): string
{
    global $dialect, $cases;
    $smarty = any_smarty($dialect);
    $folders = [$cases, __DIR__ . '/../../tests/differential/partials'];
    if ($dialect === 2) {
        [$smarty->template_dir, $smarty->config_dir] = [$folders, $folders[1]];
        $isFiltered && $smarty->register_postfilter('respell');
    } else {
        $smarty->setTemplateDir($folders)->setConfigDir($folders[1])->registerPlugin('modifier', 'trimmed', 'trim');
        $isFiltered && $smarty->registerFilter('post', 'respell');
    }
    [$smarty->compile_id, $smarty->caching] = [$isFiltered ? 'filtered' : 'plain', $caching];
    $smarty->assign(['visit' => 1] + require __DIR__ . '/../../tests/differential/data.php');
    set_error_handler(fn () => true);
    try {
        return $smarty->fetch($case);
    } catch (Throwable $error) {
        return $error::class;
    }
}

// Counters go on from one page to the next.
$is_stateless = fn ($file) => !preg_match('/\{(counter|cycle)/', file_get_contents($file));
$names = array_map('basename', array_filter(glob("$cases/*.tpl"), $is_stateless));
foreach ($names as $case) {
    foreach ([0, 1, 1] as $caching) {
        echo page($case, false, $caching) === page($case, true, $caching) ? '' : "$case differs\n";
    }
}
echo count($names) >= 3 ? "Compared\n" : "Too few cases\n";
?>
--EXPECT--
Compared
