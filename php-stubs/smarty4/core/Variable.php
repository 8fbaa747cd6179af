<?php

/** A template variable. A loop keeps its state in the variable of its item. */
#[\AllowDynamicProperties]
class Smarty_Variable
{
    /** @var mixed */
    public $value = null;

    /** @var bool */
    public $nocache = false;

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
