<?php

/** The application's own classes. Their parents depend on the version of Smarty that is loaded. */

// phpcs:disable PSR1.Classes.ClassDeclaration.MultipleClasses

declare(strict_types=1);

namespace SmartyNative\Generator;

if (class_exists('Smarty\Smarty', false)) {
    class_alias('Smarty\Smarty', StockSmarty::class);

    /** Upstream reads and writes a variable through these two methods. */
    final class OwnVariable extends \Smarty\Variable
    {
        public function getValue(): mixed
        {
            return is_string($this->value) ? strtolower($this->value) : $this->value;
        }

        public function setValue($value): void
        {
            $this->value = is_int($value) ? -$value : $value;
        }
    }
} else {
    class_alias('Smarty', StockSmarty::class);

    /** It is no `Smarty_Variable`, and its value is not where that keeps it. */
    #[\AllowDynamicProperties]
    final class OwnVariable
    {
        public bool $nocache = false;

        public function __construct(public mixed $value)
        {
        }
    }

    if (method_exists('Smarty', 'createTemplate')) {
        final class OwnTemplate extends \Smarty_Internal_Template
        {
        }
    }
}

class TypedSmarty extends StockSmarty
{
    public int $assignments = 0;
}

final class AssigningSmarty extends TypedSmarty
{
    public function assign($tpl_var, $value = null, $nocache = false, $scope = null)
    {
        $this->assignments++;
        return parent::assign($tpl_var, $tpl_var === 'w' && is_string($value) ? "$value!" : $value, $nocache, $scope);
    }
}
