<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{count}`. */
class Count extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('count', $params, $template);
    }
}
