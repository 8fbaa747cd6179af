<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{mailto}`. */
class Mailto extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('mailto', $params, $template);
    }
}
