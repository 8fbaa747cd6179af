<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{html_table}`. */
class HtmlTable extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('html_table', $params, $template);
    }
}
