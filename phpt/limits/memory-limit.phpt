--TEST--
The memory limit stops endless output and huge results
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$sources = [
    '{section name=a loop=9999999999}{$text}{/section}',
    '{capture name=a}{section name=a loop=9999999999}{$text}{/section}{/capture}',
    '{$text|indent:9999999999}',
    '{$text|replace:"a":$text}',
    '{$text|spacify:$text}',
    '{$text|wordwrap:1:$text:true}',
    str_repeat('{assign var=text value="$text$text"}', 30),
    str_repeat('{assign var=text value=$text|regex_replace:"/a/":"aa"}', 30),
    '{html_table loop=$text cols=99999999}',
    '{html_select_date end_year=99999999}',
    '{textformat indent=9999999999 wrap=19999999999}a{/textformat}',
];
if (($position = getenv('SOURCE')) === false) {
    foreach (array_keys($sources) as $position) {
        echo strtr(run_again($dialect, "SOURCE=$position"), "\n", ' '), substr($sources[$position], 0, 54), "\n";
    }
    exit;
}
$smarty = any_smarty($dialect, ['page.tpl' => $sources[$position]]);
$smarty->assign('text', str_repeat('a', 100_000));
ini_set('display_errors', '0');
ini_set('memory_limit', '6M');
register_shutdown_function(function () {
    // PHP drops buffered output itself, but not on the system's allocator, which valgrind needs.
    while (ob_get_level()) {
        ob_end_clean();
    }
    echo substr(error_get_last()['message'], 0, 19), "\n";
});
$smarty->fetch('page.tpl');
?>
--EXPECT--
Allowed memory size Exit status 255 {section name=a loop=9999999999}{$text}{/section}
Allowed memory size Exit status 255 {capture name=a}{section name=a loop=9999999999}{$text
Allowed memory size Exit status 255 {$text|indent:9999999999}
Allowed memory size Exit status 255 {$text|replace:"a":$text}
Allowed memory size Exit status 255 {$text|spacify:$text}
Allowed memory size Exit status 255 {$text|wordwrap:1:$text:true}
Allowed memory size Exit status 255 {assign var=text value="$text$text"}{assign var=text v
Allowed memory size Exit status 255 {assign var=text value=$text|regex_replace:"/a/":"aa"}
Allowed memory size Exit status 255 {html_table loop=$text cols=99999999}
Allowed memory size Exit status 255 {html_select_date end_year=99999999}
Allowed memory size Exit status 255 {textformat indent=9999999999 wrap=19999999999}a{/text
