<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

// The build makes a class like this for each function tag in the table of crates/builtins, such as HtmlOptions.

/** The built-in `{TAG_NAME}`. */
class CLASS_NAME extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('TAG_NAME', $params, $template);
    }
}
