<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{math}`. */
class Math extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('math', $params, $template);
    }
}
