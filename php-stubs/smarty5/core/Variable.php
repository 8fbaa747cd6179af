<?php

namespace Smarty;

/** A template variable. A loop keeps its state in the variable of its item. */
#[\AllowDynamicProperties]
class Variable
{
    use \SmartyNative\Common\VariableMembers;

    /** @var mixed */
    public $value = null;

    /** @var bool */
    private $nocache = false;

    // From the trait: $step to __toString()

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
