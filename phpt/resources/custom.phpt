--TEST--
An application's resource is asked for the text only when its timestamp is newer
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect();
smarty($dialect);
class_alias($dialect === 5 ? 'Smarty\Resource\CustomPlugin' : 'Smarty_Resource_Custom', 'Custom');

$resource = new class extends Custom {
    protected function fetch($name, &$source, &$mtime)
    {
        echo $name === 'dated' ? "fetched\n" : '';
        [$source, $mtime] = $name === 'absent' ? [null, null] : ["text of $name", 1000];
    }

    protected function fetchTimestamp($name)
    {
        return $name === 'dated' ? 1000 : null;
    }
};
foreach (['dated', 'dated', 'plain', 'absent'] as $name) {
    show(fn () => smarty($dialect)->registerResource('db', $resource)->fetch("db:$name"));
}
?>
--EXPECT--
Smarty 5:
fetched
text of dated
text of dated
text of plain
Thrown: Unable to load 'db:absent'
Smarty 4:
fetched
text of dated
text of dated
text of plain
Thrown: Unable to load template 'db:absent'
