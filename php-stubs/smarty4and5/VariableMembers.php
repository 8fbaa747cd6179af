<?php

namespace SmartyNative\Common;

/** What `Smarty_Variable` and `Smarty\Variable` have in common. */
trait VariableMembers
{
    /** @var int|null */
    public $step = null;

    /** @var int|null */
    public $total = null;

    /** @var bool|null */
    public $first = null;

    /** @var bool|null */
    public $last = null;

    /** @var mixed */
    public $key = null;

    /** @var bool|null */
    public $show = null;

    /** @var int|null */
    public $iteration = null;

    /** @var int|null */
    public $index = null;

    /**
     * @param mixed $value
     * @param bool $nocache
     */
    public function __construct($value = null, $nocache = false)
    {
        $this->value = $value;
        $this->nocache = $nocache;
    }

    /** @return string */
    public function __toString()
    {
        return (string) $this->value;
    }
}
