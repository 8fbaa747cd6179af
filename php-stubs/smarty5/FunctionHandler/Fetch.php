<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{fetch}`. */
class Fetch extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('fetch', $params, $template);
    }
}
