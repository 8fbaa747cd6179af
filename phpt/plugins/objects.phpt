--TEST--
Registered objects
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Basket
{
    public $size = 2;

    public function label($parameters, $template)
    {
        return 'label ' . json_encode($parameters);
    }

    public function frame($parameters, $content)
    {
        return $content === null ? '' : "[$content]";
    }

    public function sum($left, $right)
    {
        return $left + $right;
    }
}

$smarty = smarty(each_dialect());
$smarty->registerObject('basket', new Basket(), [], true, ['frame']);
$smarty->registerObject('plain', new Basket(), ['sum'], false);
show_each($smarty, <<<'TEMPLATES'
{basket->label a=1} {basket->size} {basket->label assign=text}{$text|upper}
{basket->frame}in{/basket->frame}
{plain->sum a=1 b=2}
TEMPLATES);
--EXPECT--
{basket->label a=1} {basket->size} {basket->label assign=text}{$text|upper}  =>  label {"a":1} 2 LABEL [].
{basket->frame}in{/basket->frame}  =>  [in].
{plain->sum a=1 b=2}  =>  3.
