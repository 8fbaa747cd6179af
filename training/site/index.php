<?php

/** A club's site, written as applications write them. */

declare(strict_types=1);

require_once __DIR__ . '/functions.php';

ini_set('display_errors', '1');
ob_start(chunk_size: 4096);
error_reporting(E_ALL & ~E_DEPRECATED);
['page' => $page, 'round' => $round, 'folder' => $folder] = $_GET;
$dialect = ini_get('smarty_native.standalone');
$smarty = $dialect === '5' ? new Smarty\Smarty() : new Smarty();
$plugins = [
    ['modifier', 'initials', 'initials'],
    ['function', 'link', 'link_to'],
    ['modifier', 'unit', 'with_unit'],
    ['block', 't', 'translate'],
    ['block', 'hint', 'hint'],
];
if ($dialect === '2') {
    $smarty->template_dir = $smarty->config_dir = __DIR__ . '/templates';
    $smarty->compile_dir = $smarty->cache_dir = $folder;
    array_map(fn (array $it) => $smarty->{"register_$it[0]"}($it[1], $it[2]), $plugins);
} else {
    $smarty->setTemplateDir(__DIR__ . '/templates')->setConfigDir(__DIR__ . '/templates');
    $smarty->setCompileDir($folder)->setCacheDir($folder)->setEscapeHtml($page === 'wiki');
    array_map(fn (array $it) => $smarty->registerPlugin(...$it), $plugins);
}
$smarty->force_compile = $round % 6 === 0;
$smarty->caching = (int) ($page === 'events' && $round % 2 === 1);
foreach (require __DIR__ . '/data.php' as $name => $value) {
    $smarty->assign($name, $value);
}

if ($page === 'cases') {
    $round % 6 < 2 && render_cases($smarty, $round % 4 === 0);
    echo '</html>';
} elseif ($page === 'digest') {
    foreach (members(80) as $member) {
        $smarty->assign(['member' => $member, 'due' => $member['id'] % 30]);
        echo $smarty->fetch('subject.tpl'), $smarty->fetch('reminder.tpl');
    }
    echo '</html>';
} else {
    $smarty->display("$page.tpl");
}
