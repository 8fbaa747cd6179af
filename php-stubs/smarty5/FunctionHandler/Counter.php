<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{counter}`. */
class Counter extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('counter', $params, $template);
    }
}
