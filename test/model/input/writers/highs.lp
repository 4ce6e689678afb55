\ File written by HiGHS .lp file handler
max
 obj: +5 c0 +4 c1 +3 c2 -1 c3 +1 c4  +7
st
 woodlo: +2 c0 +3 c1 +1 c2 >= +1
 woodup: +2 c0 +3 c1 +1 c2 <= +5
 auto_c_000000001: +1 c3 +1 c5 >= -1
 auto_c_000000002: +1 c5 <= +0
bounds
 c2 <= 1
 -inf <= c3 <= 5
 -inf <= c4 <= -2
 c5 free
bin
 c2
gen
 c0
 c1
semi
end
