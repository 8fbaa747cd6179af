--TEST--
Report adds each print to the baseline, and guard disables active content where that says inert
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = any_smarty(each_dialect([5, 4, 2]), [
    'page.tpl' => "{\$menu}|{\$comment|nl2br}|{\$empty}|{\$content}|{\$search}|<a href=\"{\$site|escape}\">",
    'widget.tpl' => '<script>own()</script>',
]);
ini_set('error_log', scratch('log'));
ini_set('smarty_native.escaping_baseline', scratch('baseline.txt'));
$render = function (string $setting, array $values) use ($smarty) {
    ini_set('smarty_native.escaping', $setting);
    $smarty->assign($values);
    return $smarty->fetch('page.tpl') . "\n";
};
$attack = '<b>a</b><img onerror=f()>';

// An attack while it learns teaches it nothing, and nor does an empty value.
$_GET = ['q' => $attack];
$seen = ['menu' => 'plain', 'comment' => '<i>secret</i>', 'empty' => '', 'content' => 1, 'search' => $attack, 'site' => '/'];
$render('report', $seen);
$render('report', ['menu' => '<a onclick="go()">']);
$render('report', ['menu' => 'plain']);
$_GET = [];
echo file_get_contents(scratch('baseline.txt')), "\n";

$attacks = ['site' => 'javascript:f()'] + array_fill_keys(array_keys($seen), $attack);
echo $render('guard', $attacks), $render('context', []);
echo $render('guard', ['content' => $smarty->fetch('widget.tpl') . $attack] + array_fill_keys(array_keys($seen), '')), "\n";

// A person edits the file, and it holds from the next render on.
put('baseline.txt', "\u{feff}# Reviewed\r\nINERT\ttemplates/page.tpl  { \$menu } # never markup\r\ninert secret\r\ntrusted templates/page.tpl {\$site|escape}");
put('log', '');
echo $render('guard', ['menu' => $attack, 'content' => $attack, 'site' => $_GET['q'] = 'javascript:f()']);
$render('report', ['site' => '', 'menu' => '', 'content' => 'a']);
echo preg_replace('/^.*baseline.txt /m', '', implode(preg_grep('/baseline.txt/', file(scratch('log')))));
echo substr(file_get_contents(scratch('baseline.txt')), -78);
?>
--EXPECT--
inert templates/page.tpl {$comment|nl2br}
inert templates/page.tpl {$content}
inert templates/page.tpl {$menu}
inert templates/page.tpl {$site|escape}
active templates/page.tpl {$menu}

<b>a</b><img onerror=f()>|<b>a</b>&lt;img onerror=f()>|<b>a</b><img onerror=f()>|<b>a</b>&lt;img onerror=f()>|<b>a</b><img onerror=f()>|<a href="about:invalid#refused">
<b>a</b><img onerror=f()>|<b>a</b>&lt;img onerror=f()>|<b>a</b><img onerror=f()>|<b>a</b>&lt;img onerror=f()>|<b>a</b><img onerror=f()>|<a href="about:invalid#refused">
|||<script>own()</script><b>a</b>&lt;img onerror=f()>||<a href="">

<b>a</b>&lt;img onerror=f()>|||<b>a</b><img onerror=f()>||<a href="javascript:f()">
is damaged on line 3, which is skipped: it has no expression in braces.
trusted templates/page.tpl {$site|escape}
inert templates/page.tpl {$content}
