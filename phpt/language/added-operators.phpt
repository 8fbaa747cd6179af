--TEST--
The null-safe operator, and the ternary and ?? in every dialect
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Node
{
    public ?Node $next = null;
    public array $list = ['key' => 'element'];

    public function __construct(public string $name, private bool $reports = false)
    {
    }

    public function __destruct()
    {
        echo $this->reports ? '(freed)' : '';
    }

    public function next(): ?Node
    {
        return $this->next;
    }

    public function say(string $word): string
    {
        echo "(said $word)";
        return $word;
    }

    public static function fresh(): Node
    {
        return new Node('fresh', true);
    }
}

$smarty = smarty(each_dialect());
$first = new Node('first');
$first->next = new Node('second');
$smarty->assign(['a' => $first, 'none' => null, 'zero' => 0, 'map' => ['node' => $first], 'member' => 'name']);
$smarty->registerClass('Node', Node::class);
$smarty->registerPlugin('modifiercompiler', 'framed', fn ($arguments) => "'<' . $arguments[0] . '>'");
show_each($smarty, <<<'TEMPLATES'
    {$a?->name} {$a ?-> next?->name} {$a?->next()?->name} {$map.node?->list.key} {$a?->$member}
    {$none?->name}|{$none?->next->next()->list.key}|{$a->next->next?->name}|{$a?->next?->next()?->name}
    {$none?->say($a->say('x'))}|{$a?->say($a?->next?->name)}
    {if $none?->name === null}null{/if} {$none?->name|default:'fallback'} {"`$a?->name` {$a?->name}"}
    {$zero?->name}
    {$a->next?->next->name}
    {$zero?->next()}
    {$map.absent?->name}
    {$map.absent?->next?->name ?? 'hushed'} {$a?->absent->name ?? 'hushed'} {$a?->next()->absent ?? 'hushed'}
    {$map.absent?->next() ?? 'not hushed'}
    {(int) isset($a?->name)}{(int) isset($a?->absent)}{(int) isset($map.absent?->name)}
    {(int) empty($a?->name)}{(int) empty($a?->absent)}{(int) empty($map.absent?->name)}
    {Node::fresh()?->name} after
    {foreach [$a, $none, $a->next] as $node}{$node?->name|framed}{/foreach}
    {$zero ? 'yes' : 'no'} {$zero + 1 > 0 ? 'yes' : 'no'} {$zero ?: 'other'} {($zero) ?: 'other'}
    {$absent ?? $map.absent.deeper ?? $none ?? 'last'} {$zero ?? 1} {if $absent ?? true}set{/if}
    {$b = $zero ? 1 : 2}{$b} {assign var=c value=$absent ?? 3}{$c}
    TEMPLATES);

function refusal(object $smarty, string $source): string
{
    try {
        return $smarty->fetch("eval:$source");
    } catch (Exception $error) {
        return preg_replace('/^.*" (?= - |Security)/', '', $error->getMessage());
    }
}

echo refusal($smarty, '{$a?->name = 1}'), "\n", refusal($smarty, '{$a?->name++}'), "\n";

$smarty->caching = 1;
foreach ([$first, null, $first->next] as $node) {
    echo '[', $smarty->assign('live', $node, true)->fetch('string:{$live?->next?->name ?? $live?->name}'), ']';
}
echo "\n";

$smarty->enableSecurity();
foreach (['_hidden', '_hidden()', '$member', '$member()', '{$member}', 'next->_hidden'] as $member) {
    $nullSafe = refusal($smarty, "{\$a?->$member}");
    echo $nullSafe === refusal($smarty, "{\$a->$member}") ? $nullSafe : 'differs', "\n";
}
?>
--EXPECT--
{$a?->name} {$a ?-> next?->name} {$a?->next()?->name} {$map.node?->list.key} {$a?->$member}  =>  first second second element first.
{$none?->name}|{$none?->next->next()->list.key}|{$a->next->next?->name}|{$a?->next?->next()?->name}  =>  |||.
{$none?->say($a->say('x'))}|{$a?->say($a?->next?->name)}  =>  |(said second)second.
{if $none?->name === null}null{/if} {$none?->name|default:'fallback'} {"`$a?->name` {$a?->name}"}  =>  null fallback first first.
{$zero?->name}  =>  [Attempt to read property "name" on int].
{$a->next?->next->name}  =>  [Attempt to read property "name" on null].
{$zero?->next()}  =>  Thrown: Call to a member function next() on int
{$map.absent?->name}  =>  [Undefined array key "absent"].
{$map.absent?->next?->name ?? 'hushed'} {$a?->absent->name ?? 'hushed'} {$a?->next()->absent ?? 'hushed'}  =>  hushed hushed hushed.
{$map.absent?->next() ?? 'not hushed'}  =>  [Undefined array key "absent"]not hushed.
{(int) isset($a?->name)}{(int) isset($a?->absent)}{(int) isset($map.absent?->name)}  =>  100.
{(int) empty($a?->name)}{(int) empty($a?->absent)}{(int) empty($map.absent?->name)}  =>  011.
{Node::fresh()?->name} after  =>  (freed)fresh after.
{foreach [$a, $none, $a->next] as $node}{$node?->name|framed}{/foreach}  =>  <first><><second>.
{$zero ? 'yes' : 'no'} {$zero + 1 > 0 ? 'yes' : 'no'} {$zero ?: 'other'} {($zero) ?: 'other'}  =>  no yes other other.
{$absent ?? $map.absent.deeper ?? $none ?? 'last'} {$zero ?? 1} {if $absent ?? true}set{/if}  =>  last 0 set.
{$b = $zero ? 1 : 2}{$b} {assign var=c value=$absent ?? 3}{$c}  =>  2 3.
 - Unexpected " = ", expected one of: "}"
 - Unexpected "++", expected one of: "}"
[second][][second]
Security error: Call to private object member not allowed
Security error: Call to private object member not allowed
Security error: Call to dynamic object member not allowed
Security error: Call to dynamic object member not allowed
Security error: Call to dynamic object member not allowed
Security error: Call to private object member not allowed
