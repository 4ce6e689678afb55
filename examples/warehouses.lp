\ Which of 10 warehouses should open, and which one should serve each of 24 shops?
\   open_W      warehouse W opens, at a fixed cost
\   serve_W_S   warehouse W delivers all that shop S needs, at a cost that grows with distance and demand
\ The sites, demands and costs are made up.
Minimize
 cost: 991 open_1 + 785 open_2 + 1070 open_3 + 1113 open_4 + 1296 open_5 + 755 open_6 + 1055 open_7
    + 773 open_8 + 1050 open_9 + 881 open_10 + 442 serve_1_1 + 160 serve_1_2 + 81 serve_1_3 + 81 serve_1_4
    + 410 serve_1_5 + 308 serve_1_6 + 121 serve_1_7 + 253 serve_1_8 + 34 serve_1_9 + 50 serve_1_10
    + 52 serve_1_11 + 127 serve_1_12 + 197 serve_1_13 + 74 serve_1_14 + 149 serve_1_15 + 84 serve_1_16
    + 66 serve_1_17 + 170 serve_1_18 + 54 serve_1_19 + 78 serve_1_20 + 108 serve_1_21 + 154 serve_1_22
    + 280 serve_1_23 + 177 serve_1_24 + 21 serve_2_1 + 94 serve_2_2 + 122 serve_2_3 + 94 serve_2_4
    + 66 serve_2_5 + 82 serve_2_6 + 275 serve_2_7 + 194 serve_2_8 + 231 serve_2_9 + 234 serve_2_10
    + 210 serve_2_11 + 198 serve_2_12 + 227 serve_2_13 + 226 serve_2_14 + 138 serve_2_15 + 170 serve_2_16
    + 122 serve_2_17 + 238 serve_2_18 + 102 serve_2_19 + 196 serve_2_20 + 164 serve_2_21 + 47 serve_2_22
    + 220 serve_2_23 + 226 serve_2_24 + 363 serve_3_1 + 112 serve_3_2 + 67 serve_3_3 + 50 serve_3_4
    + 326 serve_3_5 + 236 serve_3_6 + 113 serve_3_7 + 179 serve_3_8 + 18 serve_3_9 + 44 serve_3_10
    + 19 serve_3_11 + 113 serve_3_12 + 147 serve_3_13 + 20 serve_3_14 + 98 serve_3_15 + 71 serve_3_16
    + 49 serve_3_17 + 141 serve_3_18 + 31 serve_3_19 + 65 serve_3_20 + 57 serve_3_21 + 118 serve_3_22
    + 199 serve_3_23 + 123 serve_3_24 + 236 serve_4_1 + 41 serve_4_2 + 91 serve_4_3 + 41 serve_4_4
    + 181 serve_4_5 + 115 serve_4_6 + 191 serve_4_7 + 39 serve_4_8 + 113 serve_4_9 + 132 serve_4_10
    + 103 serve_4_11 + 156 serve_4_12 + 82 serve_4_13 + 100 serve_4_14 + 70 serve_4_15 + 116 serve_4_16
    + 77 serve_4_17 + 184 serve_4_18 + 30 serve_4_19 + 124 serve_4_20 + 39 serve_4_21 + 72 serve_4_22
    + 49 serve_4_23 + 63 serve_4_24 + 276 serve_5_1 + 64 serve_5_2 + 51 serve_5_3 + 13 serve_5_4
    + 242 serve_5_5 + 164 serve_5_6 + 109 serve_5_7 + 133 serve_5_8 + 72 serve_5_9 + 72 serve_5_10
    + 51 serve_5_11 + 95 serve_5_12 + 143 serve_5_13 + 44 serve_5_14 + 38 serve_5_15 + 61 serve_5_16
    + 35 serve_5_17 + 105 serve_5_18 + 36 serve_5_19 + 63 serve_5_20 + 35 serve_5_21 + 76 serve_5_22
    + 153 serve_5_23 + 118 serve_5_24 + 191 serve_6_1 + 40 serve_6_2 + 106 serve_6_3 + 57 serve_6_4
    + 130 serve_6_5 + 77 serve_6_6 + 228 serve_6_7 + 30 serve_6_8 + 149 serve_6_9 + 168 serve_6_10
    + 138 serve_6_11 + 179 serve_6_12 + 95 serve_6_13 + 140 serve_6_14 + 90 serve_6_15 + 139 serve_6_16
    + 95 serve_6_17 + 213 serve_6_18 + 48 serve_6_19 + 152 serve_6_20 + 75 serve_6_21 + 63 serve_6_22
    + 40 serve_6_23 + 90 serve_6_24 + 183 serve_7_1 + 17 serve_7_2 + 70 serve_7_3 + 27 serve_7_4
    + 146 serve_7_5 + 83 serve_7_6 + 165 serve_7_7 + 100 serve_7_8 + 129 serve_7_9 + 131 serve_7_10
    + 109 serve_7_11 + 124 serve_7_12 + 145 serve_7_13 + 109 serve_7_14 + 32 serve_7_15 + 96 serve_7_16
    + 62 serve_7_17 + 139 serve_7_18 + 52 serve_7_19 + 109 serve_7_20 + 65 serve_7_21 + 35 serve_7_22
    + 120 serve_7_23 + 128 serve_7_24 + 403 serve_8_1 + 145 serve_8_2 + 50 serve_8_3 + 67 serve_8_4
    + 380 serve_8_5 + 284 serve_8_6 + 57 serve_8_7 + 252 serve_8_8 + 55 serve_8_9 + 20 serve_8_10
    + 44 serve_8_11 + 78 serve_8_12 + 217 serve_8_13 + 68 serve_8_14 + 123 serve_8_15 + 44 serve_8_16
    + 39 serve_8_17 + 108 serve_8_18 + 62 serve_8_19 + 34 serve_8_20 + 107 serve_8_21 + 134 serve_8_22
    + 282 serve_8_23 + 195 serve_8_24 + 357 serve_9_1 + 107 serve_9_2 + 93 serve_9_3 + 59 serve_9_4
    + 309 serve_9_5 + 224 serve_9_6 + 171 serve_9_7 + 141 serve_9_8 + 54 serve_9_9 + 93 serve_9_10
    + 65 serve_9_11 + 155 serve_9_12 + 96 serve_9_13 + 62 serve_9_14 + 112 serve_9_15 + 107 serve_9_16
    + 75 serve_9_17 + 192 serve_9_18 + 11 serve_9_19 + 107 serve_9_20 + 49 serve_9_21 + 122 serve_9_22
    + 154 serve_9_23 + 73 serve_9_24 + 161 serve_10_1 + 11 serve_10_2 + 88 serve_10_3 + 42 serve_10_4
    + 112 serve_10_5 + 53 serve_10_6 + 198 serve_10_7 + 76 serve_10_8 + 146 serve_10_9 + 154 serve_10_10
    + 128 serve_10_11 + 151 serve_10_12 + 132 serve_10_13 + 130 serve_10_14 + 60 serve_10_15 + 118 serve_10_16
    + 79 serve_10_17 + 174 serve_10_18 + 54 serve_10_19 + 133 serve_10_20 + 74 serve_10_21 + 37 serve_10_22
    + 93 serve_10_23 + 120 serve_10_24
Subject To
 \ One warehouse serves each shop.
 shop_1: serve_1_1 + serve_2_1 + serve_3_1 + serve_4_1 + serve_5_1 + serve_6_1 + serve_7_1 + serve_8_1
    + serve_9_1 + serve_10_1 = 1
 shop_2: serve_1_2 + serve_2_2 + serve_3_2 + serve_4_2 + serve_5_2 + serve_6_2 + serve_7_2 + serve_8_2
    + serve_9_2 + serve_10_2 = 1
 shop_3: serve_1_3 + serve_2_3 + serve_3_3 + serve_4_3 + serve_5_3 + serve_6_3 + serve_7_3 + serve_8_3
    + serve_9_3 + serve_10_3 = 1
 shop_4: serve_1_4 + serve_2_4 + serve_3_4 + serve_4_4 + serve_5_4 + serve_6_4 + serve_7_4 + serve_8_4
    + serve_9_4 + serve_10_4 = 1
 shop_5: serve_1_5 + serve_2_5 + serve_3_5 + serve_4_5 + serve_5_5 + serve_6_5 + serve_7_5 + serve_8_5
    + serve_9_5 + serve_10_5 = 1
 shop_6: serve_1_6 + serve_2_6 + serve_3_6 + serve_4_6 + serve_5_6 + serve_6_6 + serve_7_6 + serve_8_6
    + serve_9_6 + serve_10_6 = 1
 shop_7: serve_1_7 + serve_2_7 + serve_3_7 + serve_4_7 + serve_5_7 + serve_6_7 + serve_7_7 + serve_8_7
    + serve_9_7 + serve_10_7 = 1
 shop_8: serve_1_8 + serve_2_8 + serve_3_8 + serve_4_8 + serve_5_8 + serve_6_8 + serve_7_8 + serve_8_8
    + serve_9_8 + serve_10_8 = 1
 shop_9: serve_1_9 + serve_2_9 + serve_3_9 + serve_4_9 + serve_5_9 + serve_6_9 + serve_7_9 + serve_8_9
    + serve_9_9 + serve_10_9 = 1
 shop_10: serve_1_10 + serve_2_10 + serve_3_10 + serve_4_10 + serve_5_10 + serve_6_10 + serve_7_10 + serve_8_10
    + serve_9_10 + serve_10_10 = 1
 shop_11: serve_1_11 + serve_2_11 + serve_3_11 + serve_4_11 + serve_5_11 + serve_6_11 + serve_7_11 + serve_8_11
    + serve_9_11 + serve_10_11 = 1
 shop_12: serve_1_12 + serve_2_12 + serve_3_12 + serve_4_12 + serve_5_12 + serve_6_12 + serve_7_12 + serve_8_12
    + serve_9_12 + serve_10_12 = 1
 shop_13: serve_1_13 + serve_2_13 + serve_3_13 + serve_4_13 + serve_5_13 + serve_6_13 + serve_7_13 + serve_8_13
    + serve_9_13 + serve_10_13 = 1
 shop_14: serve_1_14 + serve_2_14 + serve_3_14 + serve_4_14 + serve_5_14 + serve_6_14 + serve_7_14 + serve_8_14
    + serve_9_14 + serve_10_14 = 1
 shop_15: serve_1_15 + serve_2_15 + serve_3_15 + serve_4_15 + serve_5_15 + serve_6_15 + serve_7_15 + serve_8_15
    + serve_9_15 + serve_10_15 = 1
 shop_16: serve_1_16 + serve_2_16 + serve_3_16 + serve_4_16 + serve_5_16 + serve_6_16 + serve_7_16 + serve_8_16
    + serve_9_16 + serve_10_16 = 1
 shop_17: serve_1_17 + serve_2_17 + serve_3_17 + serve_4_17 + serve_5_17 + serve_6_17 + serve_7_17 + serve_8_17
    + serve_9_17 + serve_10_17 = 1
 shop_18: serve_1_18 + serve_2_18 + serve_3_18 + serve_4_18 + serve_5_18 + serve_6_18 + serve_7_18 + serve_8_18
    + serve_9_18 + serve_10_18 = 1
 shop_19: serve_1_19 + serve_2_19 + serve_3_19 + serve_4_19 + serve_5_19 + serve_6_19 + serve_7_19 + serve_8_19
    + serve_9_19 + serve_10_19 = 1
 shop_20: serve_1_20 + serve_2_20 + serve_3_20 + serve_4_20 + serve_5_20 + serve_6_20 + serve_7_20 + serve_8_20
    + serve_9_20 + serve_10_20 = 1
 shop_21: serve_1_21 + serve_2_21 + serve_3_21 + serve_4_21 + serve_5_21 + serve_6_21 + serve_7_21 + serve_8_21
    + serve_9_21 + serve_10_21 = 1
 shop_22: serve_1_22 + serve_2_22 + serve_3_22 + serve_4_22 + serve_5_22 + serve_6_22 + serve_7_22 + serve_8_22
    + serve_9_22 + serve_10_22 = 1
 shop_23: serve_1_23 + serve_2_23 + serve_3_23 + serve_4_23 + serve_5_23 + serve_6_23 + serve_7_23 + serve_8_23
    + serve_9_23 + serve_10_23 = 1
 shop_24: serve_1_24 + serve_2_24 + serve_3_24 + serve_4_24 + serve_5_24 + serve_6_24 + serve_7_24 + serve_8_24
    + serve_9_24 + serve_10_24 = 1
 \ A warehouse delivers up to its capacity when open, and nothing when closed.
 capacity_1: 34 serve_1_1 + 20 serve_1_2 + 14 serve_1_3 + 14 serve_1_4 + 35 serve_1_5 + 30 serve_1_6
    + 27 serve_1_7 + 31 serve_1_8 + 21 serve_1_9 + 22 serve_1_10 + 21 serve_1_11 + 21 serve_1_12
    + 25 serve_1_13 + 24 serve_1_14 + 23 serve_1_15 + 18 serve_1_16 + 14 serve_1_17 + 28 serve_1_18
    + 11 serve_1_19 + 20 serve_1_20 + 21 serve_1_21 + 16 serve_1_22 + 34 serve_1_23 + 26 serve_1_24
    - 133 open_1 <= 0
 capacity_2: 34 serve_2_1 + 20 serve_2_2 + 14 serve_2_3 + 14 serve_2_4 + 35 serve_2_5 + 30 serve_2_6
    + 27 serve_2_7 + 31 serve_2_8 + 21 serve_2_9 + 22 serve_2_10 + 21 serve_2_11 + 21 serve_2_12
    + 25 serve_2_13 + 24 serve_2_14 + 23 serve_2_15 + 18 serve_2_16 + 14 serve_2_17 + 28 serve_2_18
    + 11 serve_2_19 + 20 serve_2_20 + 21 serve_2_21 + 16 serve_2_22 + 34 serve_2_23 + 26 serve_2_24
    - 80 open_2 <= 0
 capacity_3: 34 serve_3_1 + 20 serve_3_2 + 14 serve_3_3 + 14 serve_3_4 + 35 serve_3_5 + 30 serve_3_6
    + 27 serve_3_7 + 31 serve_3_8 + 21 serve_3_9 + 22 serve_3_10 + 21 serve_3_11 + 21 serve_3_12
    + 25 serve_3_13 + 24 serve_3_14 + 23 serve_3_15 + 18 serve_3_16 + 14 serve_3_17 + 28 serve_3_18
    + 11 serve_3_19 + 20 serve_3_20 + 21 serve_3_21 + 16 serve_3_22 + 34 serve_3_23 + 26 serve_3_24
    - 152 open_3 <= 0
 capacity_4: 34 serve_4_1 + 20 serve_4_2 + 14 serve_4_3 + 14 serve_4_4 + 35 serve_4_5 + 30 serve_4_6
    + 27 serve_4_7 + 31 serve_4_8 + 21 serve_4_9 + 22 serve_4_10 + 21 serve_4_11 + 21 serve_4_12
    + 25 serve_4_13 + 24 serve_4_14 + 23 serve_4_15 + 18 serve_4_16 + 14 serve_4_17 + 28 serve_4_18
    + 11 serve_4_19 + 20 serve_4_20 + 21 serve_4_21 + 16 serve_4_22 + 34 serve_4_23 + 26 serve_4_24
    - 143 open_4 <= 0
 capacity_5: 34 serve_5_1 + 20 serve_5_2 + 14 serve_5_3 + 14 serve_5_4 + 35 serve_5_5 + 30 serve_5_6
    + 27 serve_5_7 + 31 serve_5_8 + 21 serve_5_9 + 22 serve_5_10 + 21 serve_5_11 + 21 serve_5_12
    + 25 serve_5_13 + 24 serve_5_14 + 23 serve_5_15 + 18 serve_5_16 + 14 serve_5_17 + 28 serve_5_18
    + 11 serve_5_19 + 20 serve_5_20 + 21 serve_5_21 + 16 serve_5_22 + 34 serve_5_23 + 26 serve_5_24
    - 160 open_5 <= 0
 capacity_6: 34 serve_6_1 + 20 serve_6_2 + 14 serve_6_3 + 14 serve_6_4 + 35 serve_6_5 + 30 serve_6_6
    + 27 serve_6_7 + 31 serve_6_8 + 21 serve_6_9 + 22 serve_6_10 + 21 serve_6_11 + 21 serve_6_12
    + 25 serve_6_13 + 24 serve_6_14 + 23 serve_6_15 + 18 serve_6_16 + 14 serve_6_17 + 28 serve_6_18
    + 11 serve_6_19 + 20 serve_6_20 + 21 serve_6_21 + 16 serve_6_22 + 34 serve_6_23 + 26 serve_6_24
    - 91 open_6 <= 0
 capacity_7: 34 serve_7_1 + 20 serve_7_2 + 14 serve_7_3 + 14 serve_7_4 + 35 serve_7_5 + 30 serve_7_6
    + 27 serve_7_7 + 31 serve_7_8 + 21 serve_7_9 + 22 serve_7_10 + 21 serve_7_11 + 21 serve_7_12
    + 25 serve_7_13 + 24 serve_7_14 + 23 serve_7_15 + 18 serve_7_16 + 14 serve_7_17 + 28 serve_7_18
    + 11 serve_7_19 + 20 serve_7_20 + 21 serve_7_21 + 16 serve_7_22 + 34 serve_7_23 + 26 serve_7_24
    - 145 open_7 <= 0
 capacity_8: 34 serve_8_1 + 20 serve_8_2 + 14 serve_8_3 + 14 serve_8_4 + 35 serve_8_5 + 30 serve_8_6
    + 27 serve_8_7 + 31 serve_8_8 + 21 serve_8_9 + 22 serve_8_10 + 21 serve_8_11 + 21 serve_8_12
    + 25 serve_8_13 + 24 serve_8_14 + 23 serve_8_15 + 18 serve_8_16 + 14 serve_8_17 + 28 serve_8_18
    + 11 serve_8_19 + 20 serve_8_20 + 21 serve_8_21 + 16 serve_8_22 + 34 serve_8_23 + 26 serve_8_24
    - 78 open_8 <= 0
 capacity_9: 34 serve_9_1 + 20 serve_9_2 + 14 serve_9_3 + 14 serve_9_4 + 35 serve_9_5 + 30 serve_9_6
    + 27 serve_9_7 + 31 serve_9_8 + 21 serve_9_9 + 22 serve_9_10 + 21 serve_9_11 + 21 serve_9_12
    + 25 serve_9_13 + 24 serve_9_14 + 23 serve_9_15 + 18 serve_9_16 + 14 serve_9_17 + 28 serve_9_18
    + 11 serve_9_19 + 20 serve_9_20 + 21 serve_9_21 + 16 serve_9_22 + 34 serve_9_23 + 26 serve_9_24
    - 136 open_9 <= 0
 capacity_10: 34 serve_10_1 + 20 serve_10_2 + 14 serve_10_3 + 14 serve_10_4 + 35 serve_10_5 + 30 serve_10_6
    + 27 serve_10_7 + 31 serve_10_8 + 21 serve_10_9 + 22 serve_10_10 + 21 serve_10_11 + 21 serve_10_12
    + 25 serve_10_13 + 24 serve_10_14 + 23 serve_10_15 + 18 serve_10_16 + 14 serve_10_17 + 28 serve_10_18
    + 11 serve_10_19 + 20 serve_10_20 + 21 serve_10_21 + 16 serve_10_22 + 34 serve_10_23 + 26 serve_10_24
    - 99 open_10 <= 0
Binary
 open_1 open_2 open_3 open_4 open_5 open_6 open_7 open_8 open_9 open_10 serve_1_1 serve_1_2 serve_1_3 serve_1_4
    serve_1_5 serve_1_6 serve_1_7 serve_1_8 serve_1_9 serve_1_10 serve_1_11 serve_1_12 serve_1_13 serve_1_14
    serve_1_15 serve_1_16 serve_1_17 serve_1_18 serve_1_19 serve_1_20 serve_1_21 serve_1_22 serve_1_23
    serve_1_24 serve_2_1 serve_2_2 serve_2_3 serve_2_4 serve_2_5 serve_2_6 serve_2_7 serve_2_8 serve_2_9
    serve_2_10 serve_2_11 serve_2_12 serve_2_13 serve_2_14 serve_2_15 serve_2_16 serve_2_17 serve_2_18
    serve_2_19 serve_2_20 serve_2_21 serve_2_22 serve_2_23 serve_2_24 serve_3_1 serve_3_2 serve_3_3 serve_3_4
    serve_3_5 serve_3_6 serve_3_7 serve_3_8 serve_3_9 serve_3_10 serve_3_11 serve_3_12 serve_3_13 serve_3_14
    serve_3_15 serve_3_16 serve_3_17 serve_3_18 serve_3_19 serve_3_20 serve_3_21 serve_3_22 serve_3_23
    serve_3_24 serve_4_1 serve_4_2 serve_4_3 serve_4_4 serve_4_5 serve_4_6 serve_4_7 serve_4_8 serve_4_9
    serve_4_10 serve_4_11 serve_4_12 serve_4_13 serve_4_14 serve_4_15 serve_4_16 serve_4_17 serve_4_18
    serve_4_19 serve_4_20 serve_4_21 serve_4_22 serve_4_23 serve_4_24 serve_5_1 serve_5_2 serve_5_3 serve_5_4
    serve_5_5 serve_5_6 serve_5_7 serve_5_8 serve_5_9 serve_5_10 serve_5_11 serve_5_12 serve_5_13 serve_5_14
    serve_5_15 serve_5_16 serve_5_17 serve_5_18 serve_5_19 serve_5_20 serve_5_21 serve_5_22 serve_5_23
    serve_5_24 serve_6_1 serve_6_2 serve_6_3 serve_6_4 serve_6_5 serve_6_6 serve_6_7 serve_6_8 serve_6_9
    serve_6_10 serve_6_11 serve_6_12 serve_6_13 serve_6_14 serve_6_15 serve_6_16 serve_6_17 serve_6_18
    serve_6_19 serve_6_20 serve_6_21 serve_6_22 serve_6_23 serve_6_24 serve_7_1 serve_7_2 serve_7_3 serve_7_4
    serve_7_5 serve_7_6 serve_7_7 serve_7_8 serve_7_9 serve_7_10 serve_7_11 serve_7_12 serve_7_13 serve_7_14
    serve_7_15 serve_7_16 serve_7_17 serve_7_18 serve_7_19 serve_7_20 serve_7_21 serve_7_22 serve_7_23
    serve_7_24 serve_8_1 serve_8_2 serve_8_3 serve_8_4 serve_8_5 serve_8_6 serve_8_7 serve_8_8 serve_8_9
    serve_8_10 serve_8_11 serve_8_12 serve_8_13 serve_8_14 serve_8_15 serve_8_16 serve_8_17 serve_8_18
    serve_8_19 serve_8_20 serve_8_21 serve_8_22 serve_8_23 serve_8_24 serve_9_1 serve_9_2 serve_9_3 serve_9_4
    serve_9_5 serve_9_6 serve_9_7 serve_9_8 serve_9_9 serve_9_10 serve_9_11 serve_9_12 serve_9_13 serve_9_14
    serve_9_15 serve_9_16 serve_9_17 serve_9_18 serve_9_19 serve_9_20 serve_9_21 serve_9_22 serve_9_23
    serve_9_24 serve_10_1 serve_10_2 serve_10_3 serve_10_4 serve_10_5 serve_10_6 serve_10_7 serve_10_8
    serve_10_9 serve_10_10 serve_10_11 serve_10_12 serve_10_13 serve_10_14 serve_10_15 serve_10_16 serve_10_17
    serve_10_18 serve_10_19 serve_10_20 serve_10_21 serve_10_22 serve_10_23 serve_10_24
End
