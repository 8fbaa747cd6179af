--TEST--
Smarty 5's extensions
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(5);

class Dice implements Smarty\FunctionHandler\FunctionHandlerInterface
{
    public function handle($params, Smarty\Template $template)
    {
        return $params['sides'] - 2;
    }

    public function isCacheable(): bool
    {
        return true;
    }
}

class Stamp extends Smarty\Compile\Base
{
    protected $required_attributes = ['text'];
    protected $shorttag_order = ['text'];

    public function compile($args, Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null): string
    {
        return '<?php echo strtoupper(' . $this->getAttributes($compiler, $args)['text'] . '); ?>';
    }
}

class Games extends Smarty\Extension\Base
{
    public function getFunctionHandler(string $name): ?Smarty\FunctionHandler\FunctionHandlerInterface
    {
        return $name === 'dice' ? new Dice() : null;
    }

    public function getModifierCallback(string $name)
    {
        return ['backwards' => 'strrev', 'truncate' => fn () => 'replaced'][$name] ?? null;
    }

    public function getTagCompiler(string $tag): ?Smarty\Compile\CompilerInterface
    {
        return $tag === 'stamp' ? new Stamp() : null;
    }
}

$smarty->addExtension(new Games());
show_each($smarty, '{dice sides=6} {"abc"|backwards} {stamp "paid"} {"abc"|truncate}');
$smarty->setExtensions([new Games(), ...$smarty->getExtensions()]);
show_each($smarty, '{"first"|truncate}');
--EXPECT--
{dice sides=6} {"abc"|backwards} {stamp "paid"} {"abc"|truncate}  =>  4 cba PAID abc.
{"first"|truncate}  =>  replaced.
