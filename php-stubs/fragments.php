<?php

// Pieces of PHP that the extension completes at run time, or inserts into other code. This file itself never runs.
//
// Each piece lies between `Fragment NAME` and `End`. The build puts it on one line, so that inserting it moves no other
// line, and makes it a constant in src/takeover/fragments.rs. Names in capitals are the blanks that get filled in.

// phpcs:disable PSR1.Classes.ClassDeclaration.MultipleClasses, PSR1.Files.SideEffects

// Fragment INTERNAL_CLASS
// One of upstream's internal classes, for code that tells versions apart by it. Any use of the class is refused.
namespace NAMESPACE_NAME {
    class CLASS_NAME
    {
        use \SmartyNative\RefusesMembers;

        public function __construct()
        {
            \SmartyNative\refuse_internal(self::class);
        }
    }
}
// End

// Fragment SMARTY_5_TAG_COMPILER
// The class that compiles one of the language's own tags, where no copy on disk has it. It asks the native compiler.
namespace Smarty\Compile\Tag {
    class CLASS_NAME extends \Smarty\Compile\Base
    {
        use \SmartyNative\RefusesTagCompilerMembers;

        protected $optional_attributes = ['_any'];
        protected $shorttag_order = POSITIONAL_ATTRIBUTES;

        public function compile(
            $args,
            \Smarty\Compiler\Template $compiler,
            $parameter = [],
            $tag = null,
            $function = null
        ) {
            return \SmartyNative\compile_own_tag(TAG_NAME, $this, $this->shorttag_order, $args);
        }
    }
}
// End

namespace {
    // Fragment SMARTY_4_TAG_COMPILER
    // The same for Smarty 4. There each such class has its own signature for `compile()`, so it is left undeclared.
    class CLASS_NAME extends Smarty_Internal_CompileBase
    {
        public $optional_attributes = ['_any'];
        public $shorttag_order = POSITIONAL_ATTRIBUTES;

        public function __call($name, $arguments)
        {
            return $name === 'compile'
                ? \SmartyNative\compile_own_tag(TAG_NAME, $this, $this->shorttag_order, $arguments[0] ?? [])
                : $this->refuseMember($name . '()');
        }
    }
    // End

    // Fragment INTERNAL_FUNCTION
    // One of upstream's internal functions. Calling it is refused.
    function FUNCTION_NAME()
    {
        \SmartyNative\refuse_internal(__FUNCTION__ . '()');
    }
    // End

    $includers = [
        // Fragment PLUGIN_INCLUDER
        // A plugin's file has the variables in scope that it has in `loadPlugin()`. Some register filters through them.
        static function ($smarty, $plugin_name, $file) {
            include_once $file;
        },
        // End

        // Fragment SMARTY_2_PLUGIN_INCLUDER
        // Smarty 2's plugin files use `$smarty` and `$this` at their top level, to require other plugins.
        function ($smarty, $path) {
            include_once $path;
        },
        // End
    ];

    trait InsertedMembers
    {
        // Fragment SMARTY_3_MEMBERS
        // What only Smarty 3.1 has in `Smarty`.
        use \SmartyNative\Smarty3Members;

        // End

        // Fragment SMARTY_3_DATA_MEMBERS
        // What only Smarty 3.1 has in `Smarty_Internal_Data`.
        public function getVariable(
            $variable = null,
            ?Smarty_Internal_Data $_ptr = null,
            $searchParents = true,
            $error_enable = true
        ) {
            return \SmartyNative\get_variable($_ptr ?? $this, $variable, $searchParents, $error_enable)
                ?? new Smarty_Undefined_Variable();
        }
        // End

        // Fragment STANDALONE_MEMBERS
        // With no copy on disk, `Smarty` takes Smarty 2's method names through `__call()`. That cannot pass references,
        // so these two methods are declared.
        public function assign_by_ref($tpl_var, &$value)
        {
            $this->assignByRef($tpl_var, $value);
        }

        public function append_by_ref($tpl_var, &$value, $merge = false)
        {
            $this->appendByRef($tpl_var, $value, $merge);
        }
        // End

        public function compile()
        {
            // Fragment NATIVE_TAG_STATEMENT
            // The first statement of `compile()` in upstream's own classes for the language's tags.
            if (func_get_arg(1) instanceof \SmartyNative\NativeCompiler) {
                return \SmartyNative\compile_own_tag(TAG_NAME, $this, $this->shorttag_order, func_get_arg(0));
            }
            // End
        }
    }
}

// Fragment RESTRICTED_COMPILER
// The class of the object that plugins know as the compiler. Its methods are made from the next three fragments.
namespace SmartyNative {
    final class RestrictedCompiler extends NativeCompiler
    {
        use METHODS;
    }
}
// End

namespace SmartyNative {
    trait MethodsWithoutLibrary
    {
        // Fragment GET_PARSER
        public function getParser()
        {
            return $this->parser;
        }
        // End
    }

    trait MethodsWithLibrary
    {
        // Fragment GET_TYPED_PARSER
        // Upstream's class declares this return type.
        public function getParser(): ?\Smarty\Parser\TemplateParser
        {
            return new TypedParserPosition($this->lex);
        }
        // End

        // Fragment REFUSING_METHOD
        public function METHOD_NAME($LEADING_PARAMETERS, ...$rest): never
        {
            $this->refuseMember('METHOD_NAME()');
        }
        // End
    }
}
