<?php

namespace Smarty\Extension;

use Smarty\Exception;

/** A modifier's callable, with the modifier's name for errors. */
class CallbackWrapper
{
    /** @var string */
    private $modifierName;

    /** @var callable */
    private $callback;

    /** @param callable $callback */
    public function __construct(string $modifierName, $callback)
    {
        [$this->modifierName, $this->callback] = [$modifierName, $callback];
    }

    /**
     * @param mixed ...$params
     * @return mixed
     */
    public function handle(...$params)
    {
        try {
            return ($this->callback)(...$params);
        } catch (\ArgumentCountError) {
            throw new Exception("Invalid number of arguments to modifier $this->modifierName");
        }
    }
}
