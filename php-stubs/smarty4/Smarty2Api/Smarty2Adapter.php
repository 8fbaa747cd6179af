<?php

namespace SmartyNative;

/** Lends Smarty 2's method names to a Smarty object, where no copy on disk says which version is meant. */
final class Smarty2Adapter
{
    use Smarty2Methods;

    public function __construct(private \Smarty $smarty)
    {
    }

    public function __call(string $name, array $arguments): mixed
    {
        return $this->smarty->$name(...$arguments);
    }

    public static function forward(\Smarty $smarty, string $name, array $arguments): mixed
    {
        return (new self($smarty))->$name(...$arguments);
    }
}
