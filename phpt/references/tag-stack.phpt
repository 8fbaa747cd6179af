--TEST--
The tag stack stays whole when a plugin walks it, and when a subclass has bound it to a property
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
$smarty->registerPlugin('block', 'tag', function ($attributes, $content, $template) use (&$bound) {
    if ($content !== null) {
        $innermost = end($template->smarty->_cache['_tag_stack'])[1]['id'];
        return "$content $innermost/" . count($bound ?? $template->smarty->_cache['_tag_stack']);
    }
});
$source = 'string:{tag id=1}{tag id=2}{/tag}{tag id=3}{/tag}{/tag}';
echo $smarty->fetch($source), "\n";
$bound = &$smarty->_cache['_tag_stack'];
echo $smarty->fetch($source), ' ', count($bound), "\n";
?>
--EXPECT--
 2/2 3/2 1/1
 2/2 3/2 1/1 0
