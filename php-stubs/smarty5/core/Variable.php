<?php

namespace Smarty;

/** A template variable. A loop keeps its state in the variable of its item. */
#[\AllowDynamicProperties]
class Variable
{
    /** @var mixed */
    public $value = null;

    /** @var bool */
    private $nocache = false;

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

    /** @return mixed */
    public function getValue()
    {
        return $this->value;
    }

    /** @param mixed $value */
    public function setValue($value): void
    {
        $this->value = $value;
    }

    public function isNocache(): bool
    {
        return $this->nocache;
    }

    public function setNocache(bool $nocache): void
    {
        $this->nocache = $nocache;
    }

    /**
     * @param string $operator
     * @return mixed
     */
    public function preIncDec($operator = '++')
    {
        $this->postIncDec($operator);
        return $this->value;
    }

    /**
     * @param string $operator
     * @return mixed
     */
    public function postIncDec($operator = '++')
    {
        return match ($operator) {
            '++' => $this->value++,
            '--' => $this->value--,
            default => throw new Exception("Invalid incdec operator. Use '--' or '++'."),
        };
    }
}
