<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{cycle}`. */
class Cycle extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('cycle', $params, $template);
    }
}
